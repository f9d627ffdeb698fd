import { Body, Controller, Get, Post, Query, UploadedFile, UseInterceptors } from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import { NewReview, ReviewQuery } from './review.dto';

@Controller('reviews')
export class ReviewsController {
  private readonly reviews: NewReview[] = [];

  @Post()
  @UseInterceptors(FileInterceptor('photo', { limits: { fileSize: 1_000_000 } }))
  create(@Body() review: NewReview, @UploadedFile() photo?: { originalname: string }): void {
    this.reviews.push({ ...review, photo: photo?.originalname });
  }

  @Get()
  search(@Query() { stars }: ReviewQuery): NewReview[] {
    return this.reviews.filter((review) => !stars || stars.includes(review.stars));
  }
}
